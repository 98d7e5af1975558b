<?xml version="1.0" encoding="UTF-8"?>
<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">
  <s:Header>
    <sec:Security xmlns:sec="http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd">
      <sec:UsernameToken>
        <sec:Username>harbour</sec:Username>
        <sec:Password Type="http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-username-token-profile-1.0#PasswordText">tide&amp;rope</sec:Password>
      </sec:UsernameToken>
    </sec:Security>
  </s:Header>
  <s:Body>
    <OTA_HotelResNotifRQ xmlns="http://www.opentravel.org/OTA/2003/05" Version="1.0" EchoToken="echo-77" ResStatus="Commit" TimeStamp="2031-02-10T17:00:05+08:00">
      <HotelReservations>
        <HotelReservation CreateDateTime="2031-02-10T17:00:00+08:00">
          <UniqueID Type="14" ID="00731"/>
          <RoomStays>
            <RoomStay>
              <RatePlans>
                <RatePlan RatePlanCode="FLEX">
                  <Commission><CommissionPayableAmount Amount="52.505" CurrencyCode="EUR"/></Commission>
                </RatePlan>
              </RatePlans>
              <RoomRates>
                <RoomRate RoomTypeCode="DBL" RatePlanCode="FLEX" NumberOfUnits="1">
                  <Rates>
                    <Rate EffectiveDate="2031-03-01" ExpireDate="2031-03-03" RateTimeUnit="Day" UnitMultiplier="1">
                      <Base AmountAfterTax="200.01" CurrencyCode="EUR"/>
                    </Rate>
                    <Rate EffectiveDate="2031-03-03" ExpireDate="2031-03-04" RateTimeUnit="Day" UnitMultiplier="1">
                      <Base AmountAfterTax="130.00" CurrencyCode="EUR"/>
                      <Total AmountAfterTax="150.00" CurrencyCode="EUR"/>
                    </Rate>
                  </Rates>
                </RoomRate>
              </RoomRates>
              <GuestCounts>
                <GuestCount AgeQualifyingCode="10" Count="2"/>
                <GuestCount AgeQualifyingCode="8" Count="1" Age="6"/>
                <GuestCount AgeQualifyingCode="7" Count="1"/>
              </GuestCounts>
              <TimeSpan Start="2031-03-01" End="2031-03-04"/>
              <Total AmountAfterTax="350.01" CurrencyCode="EUR"/>
              <BasicPropertyInfo HotelCode="HARBOUR"/>
              <ResGuestRPHs><ResGuestRPH RPH="1"/></ResGuestRPHs>
              <Comments><Comment><Text>A quiet room, s'il vous plaît</Text></Comment></Comments>
              <SpecialRequests><SpecialRequest Name="cot"><Text>By the window</Text></SpecialRequest></SpecialRequests>
            </RoomStay>
          </RoomStays>
          <Services>
            <Service ServiceInventoryCode="meal" Inclusive="true" Quantity="2">
              <Price>
                <Total AmountAfterTax="30.00" CurrencyCode="EUR"/>
                <RateDescription><Text>Breakfast</Text></RateDescription>
              </Price>
            </Service>
          </Services>
          <ResGuests>
            <ResGuest ResGuestRPH="1" ArrivalTime="21:30:00">
              <Profiles><ProfileInfo><Profile ProfileType="1"><Customer>
                <PersonName><GivenName>Noé</GivenName><Surname>Sample</Surname></PersonName>
              </Customer></Profile></ProfileInfo></Profiles>
            </ResGuest>
          </ResGuests>
          <ResGlobalInfo>
            <Guarantee><GuaranteesAccepted><GuaranteeAccepted>
              <PaymentCard CardType="1" CardCode="MC" CardNumber="5555555555554444" SeriesCode="987" ExpireDate="1234"/>
            </GuaranteeAccepted></GuaranteesAccepted></Guarantee>
            <Total AmountAfterTax="380.01" CurrencyCode="EUR">
              <Taxes><Tax Amount="21.51" CurrencyCode="EUR"><TaxDescription><Text>VAT</Text></TaxDescription></Tax></Taxes>
            </Total>
            <HotelReservationIDs><HotelReservationID ResID_Type="14" ResID_Value="PNR-5"/></HotelReservationIDs>
            <Profiles>
              <ProfileInfo><Profile ProfileType="1"><Customer>
                <PersonName><GivenName>Zoë</GivenName><Surname>Müller-Sample</Surname></PersonName>
                <Telephone PhoneNumber="+41 44 000 00 00"/>
                <Email>zoe@guest.example</Email>
                <Address><AddressLine>1 Lake Road</AddressLine><CityName>Zürich</CityName><CountryName Code="ch">Switzerland</CountryName></Address>
              </Customer></Profile></ProfileInfo>
              <ProfileInfo><Profile ProfileType="3"><CompanyInfo><CompanyName>Sample &amp; Sons</CompanyName></CompanyInfo></Profile></ProfileInfo>
            </Profiles>
          </ResGlobalInfo>
        </HotelReservation>
      </HotelReservations>
    </OTA_HotelResNotifRQ>
  </s:Body>
</s:Envelope>
