import { expect, test } from "vitest";
import { parseXml } from "../xml/parse";
import { readContact, writeContact } from "./contacts";
import { readBlocks } from "./read-blocks";
import { blockNotif } from "./send-block";

const account = { hotelCode: "4100", currency: "USD" };

test("a received contact keeps its address, and tells its telephone from its fax", () => {
  const message = `<OTA_HotelInvBlockNotifRQ><InvBlocks><InvBlock InvBlockCode="A" TransactionAction="create">
    <RoomTypes><RoomType RoomTypeCode="K"><RoomTypeAllocations>
      <RoomTypeAllocation Start="2031-03-01" End="2031-03-01" NumberOfUnits="1"/>
    </RoomTypeAllocations></RoomType></RoomTypes>
    <Contacts><Contact><PersonName><Surname>Example</Surname></PersonName>
      <Telephone PhoneTechType="3" PhoneNumber="555 0100"/>
      <Telephone PhoneTechType="1" CountryAccessCode="1" AreaCityCode="316" PhoneNumber="555 0199"/>
      <Address><AddressLine>1 Main St</AddressLine><AddressLine>Suite 2</AddressLine><CityName>Wichita</CityName>
        <PostalCode>67208</PostalCode><StateProv StateCode="KS"/><CountryName Code="US"/></Address>
    </Contact></Contacts></InvBlock></InvBlocks></OTA_HotelInvBlockNotifRQ>`;
  expect(readBlocks(message, account).blocks[0].block.contact).toEqual({
    name: "Example",
    phone: "+1 316 555 0199",
    fax: "555 0100",
    address: "1 Main St, Suite 2, Wichita, KS, 67208, US",
  });
});

test.each([
  ["1 Quay & Dock", "<Address><AddressLine>1 Quay &amp; Dock</AddressLine></Address>"],
  [undefined, "<Address/>"],
])("a contact is sent with the address %j", (address, written) => {
  const block = {
    code: "A",
    name: "A",
    status: "definite",
    rooms: [],
    contact: { name: "Example", address },
  };
  expect(blockNotif(block, "create", account, new Date()).markup.xml).toContain(written);
});

test("a contact's title, kinds of telephone and company code go both ways", () => {
  const contact = {
    ...{
      name: "Ada Example",
      title: "Dr",
      middleName: "Mary",
      email: "a@example.com",
      emailKind: "business",
    },
    ...{ phone: "1", phoneKind: "office", mobile: "2", fax: "3" },
    ...{ company: "Go", companyCode: "0231", companyCodeContext: "IATA" },
  };
  const xml = [
    "<Contact><PersonName><NamePrefix>Dr</NamePrefix><GivenName>Ada</GivenName><MiddleName>Mary</MiddleName><Surname>Example</Surname></PersonName>",
    '<Telephone PhoneNumber="1" PhoneTechType="1" PhoneLocationType="8" FormattedInd="false"/>',
    '<Telephone PhoneNumber="2" PhoneTechType="5" FormattedInd="false"/>',
    '<Telephone PhoneNumber="3" PhoneTechType="3" FormattedInd="false"/>',
    '<Address/><Email EmailType="2">a@example.com</Email><CompanyName Code="0231" CodeContext="IATA">Go</CompanyName></Contact>',
  ].join("");
  expect(writeContact(contact).xml).toBe(xml);
  expect(readContact(parseXml(xml))).toEqual(contact);
});
